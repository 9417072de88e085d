models:
  - name: int_bank_flows
    description: Each report's flows at an annual rate, and its net income over the last twelve months.

unit_tests:
  - name: year_to_date_flows_survive_a_missing_quarter_and_a_new_year
    model: int_bank_flows
    given:
      - input: ref('bank_figures')
        format: csv
        rows: |
          bank_id,period,reported_for,measure,value,frequency
          A,2019-03-31,2019-03-31,net_income_ytd,10,quarterly
          A,2019-09-30,2019-09-30,net_income_ytd,40,quarterly
          A,2019-12-31,2019-12-31,net_income_ytd,35,quarterly
          A,2020-06-30,2020-06-30,net_income_ytd,8,quarterly
          B,2019-12-31,2019-12-31,net_income,12,annual
      - input: ref('int_bank_reports')
        format: csv
        rows: |
          report_number,bank_number,bank_id,period
          0,1,A,2019-03-31
          1,1,A,2019-09-30
          2,1,A,2019-12-31
          3,1,A,2020-06-30
          4,2,B,2019-12-31
      - input: ref('int_year_ends')
        rows:
          - {bank_id: A, year_end: 12, is_settled: true}
          - {bank_id: B, year_end: 12, is_settled: true}
      - input: ref('measures')
        rows:
          - {measure: net_income_ytd, quarterly_rule: year_to_date}
          - {measure: net_income, quarterly_rule: sum}
    expect:
      format: csv
      rows: |
        report_number,measure,value
        0,net_income,40
        1,net_income,60
        2,net_income,-20
        2,trailing_net_income,35
        3,net_income,16
        4,net_income,12
        4,trailing_net_income,12
