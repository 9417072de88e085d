models:
  - name: int_flow_lengths
    description: The length of each flow whose period does not settle it, by the bank's own rhythm.

unit_tests:
  - name: a_dated_flow_is_as_long_as_the_banks_rhythm_shows
    description: >-
      A misses a quarter, and then one more or turns to half-years. B goes from years to quarters. C files once.
      D calls its years fourth quarters.
    model: int_flow_lengths
    given:
      - input: ref('measures')
        rows: [{measure: f, quarterly_rule: sum}]
      - input: ref('stg_bank_figures')
        format: csv
        rows: |
          bank_id,measure,period,frequency,length_from
          A,f,2020-03-31,quarterly,date
          A,f,2020-06-30,quarterly,date
          A,f,2020-12-31,quarterly,date
          A,f,2021-03-31,quarterly,date
          A,f,2021-09-30,quarterly,date
          B,f,2018-12-31,quarterly,date
          B,f,2019-12-31,quarterly,date
          B,f,2020-12-31,quarterly,date
          B,f,2021-03-31,quarterly,date
          C,f,2020-03-31,quarterly,date
          D,f,2019-12-31,quarterly,period
          D,f,2020-12-31,quarterly,period
    expect:
      format: csv
      rows: |
        bank_id,month_number,frequency
        A,24243,quarterly
        A,24246,quarterly
        A,24252,quarterly
        A,24255,quarterly
        A,24261,unknown
        B,24228,annual
        B,24240,annual
        B,24252,annual
        B,24255,quarterly
        C,24243,unknown
        D,24240,unknown
        D,24252,unknown
