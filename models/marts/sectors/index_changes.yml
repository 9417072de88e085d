models:
  - name: index_changes
    description: Each change in an index, split exactly into its categories.
    data_tests:
      - unique_key:
          arguments:
            columns: [index_name, country, period, category]
    columns:
      - name: index_name
        data_type: varchar
        description: bsi, or an index of custom_indices.
        constraints: [{type: not_null}]
      - name: country
        data_type: varchar
        description: The ISO 3166 alpha-2 code.
        constraints: [{type: not_null}]
      - name: period
        data_type: date
        description: The last day of the quarter.
        constraints: [{type: not_null}]
      - name: category
        data_type: varchar
        description: A category of the index.
        constraints: [{type: not_null}]
      - name: previous_period
        data_type: date
        description: The period that the change is measured from.
      - name: contribution_change
        data_type: double
        description: The change in the category's contribution.
      - name: has_coverage_changed
        data_type: boolean
        description: True if the category has a different number of indicators than before.
      - name: index_change
        data_type: double
        description: The change in the index, which is the sum over its categories.

unit_tests:
  - name: a_change_is_the_sum_of_its_categories
    model: index_changes
    given:
      - input: ref('index_components')
        format: csv
        rows: |
          index_name,country,period,category,contribution,indicators
          bsi,PL,2019-03-31,earnings,0.25,2
          bsi,PL,2019-03-31,liquidity,0.5,2
          bsi,PL,2019-09-30,earnings,0.75,2
          bsi,PL,2019-09-30,liquidity,0.25,1
    expect:
      format: csv
      rows: |
        category,previous_period,contribution_change,index_change,has_coverage_changed
        earnings,2019-03-31,0.5,0.25,false
        liquidity,2019-03-31,-0.25,0.25,true
