models:
  - name: int_bank_flows
    description: Each bank's flows at an annual rate.

unit_tests:
  - name: year_to_date_flows_survive_a_missing_quarter_and_a_new_year
    model: int_bank_flows
    given:
      - input: ref('bank_figures')
        format: csv
        rows: |
          bank_id,period,measure,value,frequency
          A,2019-03-31,net_income_ytd,10,quarterly
          A,2019-09-30,net_income_ytd,40,quarterly
          A,2019-12-31,net_income_ytd,35,quarterly
          A,2020-06-30,net_income_ytd,8,quarterly
          B,2019-12-31,net_income,12,annual
      - input: ref('measures')
        rows:
          - {measure: net_income_ytd, quarterly_rule: year_to_date}
          - {measure: net_income, quarterly_rule: sum}
    expect:
      format: csv
      rows: |
        bank_id,period,measure,value
        A,2019-03-31,net_income,40
        A,2019-09-30,net_income,60
        A,2019-12-31,net_income,-20
        A,2020-06-30,net_income,16
        B,2019-12-31,net_income,12
