models:
  - name: int_stress_impacts
    description: What each shock of each scenario does to each live bank, beside the bank's liquidity after them all.

unit_tests:
  - name: each_loan_bears_the_rate_of_its_narrowest_kind
    model: int_stress_impacts
    given:
      - input: ref('stress_positions')
        format: csv
        rows: |
          bank_id,gross_loans,corporate_loans,business_loans,property_loans,construction_loans,household_loans,residential_mortgages,consumer_loans,credit_card_loans
          A,1000,500,100,300,50,400,200,150,40
          no_mix,1000,,,,,,,,
      - input: ref('stress_assumptions')
        format: csv
        rows: |
          scenario,shock,value
          flat,loan_loss_rate,5
          kinds,loan_loss_rate,4
          kinds,corporate_loan_loss_rate,6
          kinds,business_loan_loss_rate,9
          kinds,commercial_property_loss_rate,8
          kinds,construction_loss_rate,20
          kinds,household_loan_loss_rate,2
          kinds,mortgage_loss_rate,1
          kinds,consumer_loan_loss_rate,10
          kinds,credit_card_loss_rate,25
          cards,loan_loss_rate,5
          cards,credit_card_loss_rate,25
    expect:
      format: csv
      # A bank without its mix loses at least the lowest rate on all its loans.
      rows: |
        scenario,bank_id,shock,exposure,loss,is_tested
        flat,A,loan_loss_rate,1000,50,true
        flat,no_mix,loan_loss_rate,1000,50,true
        cards,A,loan_loss_rate,960,48,true
        cards,A,credit_card_loss_rate,40,10,true
        cards,no_mix,loan_loss_rate,1000,50,false
        cards,no_mix,credit_card_loss_rate,,,false
        kinds,A,loan_loss_rate,100,4,true
        kinds,A,corporate_loan_loss_rate,100,6,true
        kinds,A,business_loan_loss_rate,100,9,true
        kinds,A,commercial_property_loss_rate,250,20,true
        kinds,A,construction_loss_rate,50,10,true
        kinds,A,household_loan_loss_rate,50,1,true
        kinds,A,mortgage_loss_rate,200,2,true
        kinds,A,consumer_loan_loss_rate,110,11,true
        kinds,A,credit_card_loss_rate,40,10,true
        kinds,no_mix,loan_loss_rate,1000,10,false
        kinds,no_mix,corporate_loan_loss_rate,,,false
        kinds,no_mix,business_loan_loss_rate,,,false
        kinds,no_mix,commercial_property_loss_rate,,,false
        kinds,no_mix,construction_loss_rate,,,false
        kinds,no_mix,household_loan_loss_rate,,,false
        kinds,no_mix,mortgage_loss_rate,,,false
        kinds,no_mix,consumer_loan_loss_rate,,,false
        kinds,no_mix,credit_card_loss_rate,,,false

  - name: bad_loans_market_moves_and_offsets
    model: int_stress_impacts
    given:
      - input: ref('stress_positions')
        format: csv
        rows: |
          bank_id,gross_loans,nonperforming_loans,loan_loss_provisions,securities,net_fx_position,total_capital_base,net_income,lcr
          A,1000,80,30,400,-50,800,12,120
      - input: ref('stress_assumptions')
        format: csv
        rows: |
          scenario,shock,value
          bad,npl_increase,50
          bad,npl_provision_rate,25
          bad,npl_coverage,50
          all_bad,npl_increase,5000
          all_bad,npl_provision_rate,50
          market,securities_loss_rate,5
          market,rate_rise,2
          market,securities_duration,4
          market,depreciation,20
          gain,depreciation,-10
          km1,rwa_loss_rate,3
          km1,exchange_rate_move,10
          km1,outflow_increase,25
          offsets,loan_loss_rate,2
          offsets,securities_loss_rate,10
          offsets,earnings_offset,50
          offsets,provisions_offset,100
          offsets,tax_rate,25
    expect:
      format: csv
      # Only 920 of loans can turn bad. Provisions of 30 absorb no more than the loan loss of 20.
      rows: |
        scenario,shock,loss,stressed_lcr,is_illiquid
        bad,npl_increase,10,120,false
        bad,npl_coverage,10,120,false
        all_bad,npl_increase,460,120,false
        market,securities_loss_rate,20,104.4,false
        market,rate_rise,32,104.4,false
        market,depreciation,10,104.4,false
        gain,depreciation,-5,120,false
        km1,exchange_rate_move,5,96,true
        km1,rwa_loss_rate,24,96,true
        km1,outflow_increase,0,96,true
        offsets,loan_loss_rate,20,108,false
        offsets,securities_loss_rate,40,108,false
        offsets,earnings_offset,-6,108,false
        offsets,provisions_offset,-20,108,false
        offsets,tax_rate,-8.5,108,false

  - name: a_run_is_paid_from_cash_then_from_each_book_in_turn
    model: int_stress_impacts
    given:
      - input: ref('stress_positions')
        format: csv
        rows: |
          bank_id,deposits,insured_deposits,uninsured_deposits,wholesale_funding,cash,securities,afs_securities_fair_value,afs_loss,htm_securities_fair_value,htm_loss
          A,1000,600,400,100,50,300,100,20,160,40
          no_fair_values,1000,600,400,100,50,300,,,,
      - input: ref('stress_assumptions')
        format: csv
        rows: |
          scenario,shock,value
          cash,wholesale_runoff,50
          part,uninsured_deposit_runoff,25
          all_for_sale,insured_deposit_runoff,25
          marked,deposit_runoff,2
          marked,uninsured_deposit_runoff,35
          dry,uninsured_deposit_runoff,100
          cheaper,uninsured_deposit_runoff,25
          cheaper,securities_loss_rate,50
    expect:
      format: csv
      rows: |
        scenario,bank_id,shock,outflow,loss,unpaid,is_illiquid
        cash,A,run,50,0,0,false
        part,A,run,100,10,0,false
        all_for_sale,A,run,150,20,0,false
        marked,A,run,152,60,0,false
        dry,A,run,400,60,90,true
        cheaper,A,securities_loss_rate,100,150,0,false
        cheaper,A,run,100,20,0,false
        cash,no_fair_values,run,50,0,0,
        part,no_fair_values,run,100,,0,
        all_for_sale,no_fair_values,run,150,,0,
        marked,no_fair_values,run,152,,0,
        dry,no_fair_values,run,400,,50,true
        cheaper,no_fair_values,securities_loss_rate,100,150,0,
        cheaper,no_fair_values,run,100,,0,
