# The types, keys and required columns here bind a file in methodology/ as they bind the seed.
seeds:
  - name: measures
    description: The catalogue of measures.
    config:
      meta:
        key: [measure]
        required: [measure, label, level, unit, safer_when, quarterly_rule]
    columns:
      - name: measure
        data_type: varchar
        description: The name used in files and tables.
      - name: label
        data_type: varchar
        description: The name in words; also accepted as a header.
      - name: level
        data_type: varchar
        description: bank, country or both.
      - name: unit
        data_type: varchar
        description: percent, amount, count, index, basis_points or flag.
      - name: safer_when
        data_type: varchar
        description: higher, lower, nearer_zero (counted by absolute value) or neither.
      - name: quarterly_rule
        data_type: varchar
        description: "How shorter periods become a quarter: last, mean, sum or year_to_date."
      - name: possible_min
        data_type: double
        description: Below this a value is set aside.
      - name: possible_max
        data_type: double
        description: Above this a value is set aside.
      - name: plausible_min
        data_type: double
        description: Below this a value gets a warning.
      - name: plausible_max
        data_type: double
        description: Above this a value gets a warning.
      - name: typical_min
        data_type: double
        description: A column whose median size is below this is in the wrong unit.
      - name: typical_max
        data_type: double
        description: A column whose median size is above this is in the wrong unit.
      - name: zero_is_missing
        data_type: boolean
        description: True where an exact zero is a blank that was filled in, not a figure.
  - name: aliases
    description: Other names for measures and key columns, and publishers' series codes.
    config:
      meta:
        key: [publisher, code, measure]
        required: [publisher, code, measure]
    columns:
      - name: publisher
        data_type: varchar
        description: Whose code this is; own for plain names.
      - name: code
        data_type: varchar
        description: "The name or code. {country} stands for a country code and * for any text."
      - name: measure
        data_type: varchar
        description: The measure or key column.
      - name: scale
        data_type: double
        description: Factor to the catalogue's unit where the file states none.
      - name: preference
        data_type: integer
        description: Which of a publisher's series wins for one measure; 1 first.
      - name: country
        data_type: varchar
        description: The country, where the code implies one.
      - name: zero_is_missing
        data_type: boolean
        description: True where the publisher writes 0 for not reported.
      - name: quarters_back
        data_type: integer
        description: How many quarters before the filing date the figure lies.
  - name: publishers
    description: Which publisher wins where two give the same figure.
    config:
      meta:
        key: [publisher]
        required: [publisher, precedence]
    columns:
      - name: publisher
        data_type: varchar
        description: A publisher, or own for the user's own tables.
      - name: precedence
        data_type: integer
        description: 1 wins over 2.
  - name: column_mappings
    description: The user's own column names.
    config:
      meta:
        key: [file, column]
        required: [column, measure]
    columns:
      - name: file
        data_type: varchar
        description: A file name or pattern such as kn*.csv; blank for all files.
      - name: column
        data_type: varchar
        description: The header, or the entry in a measure column.
      - name: measure
        data_type: varchar
        description: A measure, a key column, or ignore.
      - name: scale
        data_type: double
        description: Factor to the catalogue's unit, such as 100 for fractions.
  - name: file_settings
    description: What a file does not say about itself.
    config:
      meta:
        key: [file]
        required: [file]
    columns:
      - name: file
        data_type: varchar
        description: A file name or pattern.
      - name: encoding
        data_type: varchar
        description: Such as cp1250.
      - name: decimal_mark
        data_type: varchar
        description: point or comma.
      - name: date_order
        data_type: varchar
        description: day_first or month_first.
      - name: country
        data_type: varchar
        description: The country of a file without a country column.
      - name: measure
        data_type: varchar
        description: The measure of a file with periods across and no measure column.
  - name: country_names
    description: Spellings of countries that ISO 3166 lacks, and regional aggregates.
    config:
      meta:
        key: [name]
        required: [name]
    columns:
      - name: name
        data_type: varchar
        description: The spelling or code.
      - name: country
        data_type: varchar
        description: The alpha-2 code. Figures under a name without one are set aside.
      - name: is_aggregate
        data_type: boolean
        description: True for a region. One with a code is loaded, but never ranked or modelled.
  - name: peer_groups
    description: Countries that are scored and modelled apart from the peer group all.
    config:
      meta:
        key: [country]
        required: [country, peer_group]
    columns:
      - name: country
        data_type: varchar
        description: The code. A code listed here is accepted even if ISO 3166 lacks it.
      - name: peer_group
        data_type: varchar
        description: The peer group.
      - name: country_name
        data_type: varchar
        description: A name to show.
      - name: is_simulated
        data_type: boolean
        description: True for simulated data.
  - name: reporting_groups
    description: Groups of countries whose average indices are published.
    config:
      meta:
        key: [reporting_group, country]
        required: [reporting_group, country]
    columns:
      - name: reporting_group
        data_type: varchar
        description: The group.
      - name: country
        data_type: varchar
        description: A member.
  - name: iibs_bands
    description: The floor of each rating (Chaikovska 2021, Table 2). The floor of rating 3 is the regulatory minimum.
    config:
      meta:
        key: [indicator, rating, country, valid_from]
        required: [indicator, rating, floor]
    columns:
      - name: indicator
        data_type: varchar
        description: One of the five ratios.
      - name: rating
        data_type: integer
        description: 1, 2 or 3.
      - name: floor
        data_type: double
        description: The lowest value that earns the rating.
      - name: country
        data_type: varchar
        description: Blank for every country without a row of its own.
      - name: valid_from
        data_type: date
        description: First day on which the floor applies.
      - name: valid_to
        data_type: date
        description: Last day on which it applies.
  - name: safety_levels
    description: The level that an IIBS earns (Chaikovska 2021, section 3.4).
    config:
      meta:
        key: [safety_level]
        required: [safety_level, iibs_up_to]
    columns:
      - name: safety_level
        data_type: varchar
        description: The level.
      - name: iibs_up_to
        data_type: double
        description: The highest IIBS of the level.
  - name: ratio_formulas
    description: How a ratio follows from amounts when it is not reported.
    config:
      meta:
        key: [indicator, preference]
        required: [indicator, preference, numerator, denominator, kind]
    columns:
      - name: indicator
        data_type: varchar
        description: The ratio.
      - name: preference
        data_type: integer
        description: The first formula whose amounts exist is used.
      - name: numerator
        data_type: varchar
        description: Measures joined by + or -.
      - name: denominator
        data_type: varchar
        description: Measures joined by + or -.
      - name: kind
        data_type: varchar
        description: percent, quotient, or yearly_growth for a denominator from a year earlier.
  - name: bsi_indicators
    description: The BSI (Kočišová and Stavárek 2015, Table 7).
    config:
      meta:
        key: [indicator]
        required: [category, category_weight, indicator, impact]
    columns:
      - name: category
        data_type: varchar
        description: capital_adequacy, asset_quality, earnings or liquidity.
      - name: category_weight
        data_type: double
        description: The category's weight, the same on each of its rows.
      - name: indicator
        data_type: varchar
        description: A sector indicator.
      - name: impact
        data_type: varchar
        description: positive or negative.
  - name: custom_indices
    description: Further indices, computed like the BSI. The examples are from Table 1 of Kočišová and Stavárek 2015.
    config:
      meta:
        key: [index_name, indicator]
        required: [index_name, category, category_weight, indicator, impact]
    columns:
      - name: index_name
        data_type: varchar
        description: The index.
      - name: category
        data_type: varchar
        description: Any name.
      - name: category_weight
        data_type: double
        description: The category's weight, the same on each of its rows.
      - name: indicator
        data_type: varchar
        description: A sector indicator.
      - name: impact
        data_type: varchar
        description: positive or negative.
  - name: ssi_indicators
    description: The candidates of the synthetic indices (Maliszewski 2009, Table 2).
    config:
      meta:
        key: [indicator]
        required: [indicator, position]
    columns:
      - name: indicator
        data_type: varchar
        description: A sector indicator.
      - name: position
        data_type: integer
        description: Breaks ties in the selection; lower first.
  - name: ssi_fixed_indicators
    description: Sets of indicators that replace Hellwig's selection.
    config:
      meta:
        key: [country, indicator]
        required: [indicator]
    columns:
      - name: country
        data_type: varchar
        description: Blank for every country without a set of its own.
      - name: indicator
        data_type: varchar
        description: One of ssi_indicators.
  - name: published_models
    description: Models I and II of Appenzeller and Nowara 2004, Tables 4 and 5.
    config:
      meta:
        key: [model, term]
        required: [model, term, coefficient, scale, shift]
    columns:
      - name: model
        data_type: varchar
        description: The model.
      - name: term
        data_type: varchar
        description: A bank indicator, or intercept.
      - name: coefficient
        data_type: double
        description: As printed.
      - name: scale
        data_type: double
        description: The paper's variable is value * scale + shift.
      - name: shift
        data_type: double
        description: See scale.
  - name: failure_features
    description: What the failure models may use, where the training data covers it.
    config:
      meta:
        key: [model, feature]
        required: [model, position, feature, measure, transform, level]
    columns:
      - name: model
        data_type: varchar
        description: logit or lda.
      - name: position
        data_type: integer
        description: Of two collinear features the earlier one stays.
      - name: feature
        data_type: varchar
        description: A name for the term.
      - name: measure
        data_type: varchar
        description: A bank indicator, a bank amount or a country series.
      - name: transform
        data_type: varchar
        description: level, log, quarterly_change or yearly_change.
      - name: level
        data_type: varchar
        description: bank or country.
  - name: series_formulas
    description: Country series that follow from others when they are not reported.
    config:
      meta:
        key: [measure]
        required: [measure, operation, first_measure, second_measure]
    columns:
      - name: measure
        data_type: varchar
        description: The series.
      - name: operation
        data_type: varchar
        description: ratio_to_yearly_flow or difference.
      - name: first_measure
        data_type: varchar
        description: The numerator, or what is subtracted from.
      - name: second_measure
        data_type: varchar
        description: The denominator, or what is subtracted.
  - name: warning_candidates
    description: The candidate warning indicators (Łupiński 2022, Table 2).
    config:
      meta:
        key: [candidate]
        required: [candidate, measure, transform, risk_when]
    columns:
      - name: candidate
        data_type: varchar
        description: A name for the indicator.
      - name: measure
        data_type: varchar
        description: A country series or sector indicator.
      - name: transform
        data_type: varchar
        description: level, change, growth, gap or relative_gap.
      - name: quarters
        data_type: integer
        description: The span of a change or growth rate.
      - name: risk_when
        data_type: varchar
        description: Whether a higher or a lower value warns.
      - name: source_country
        data_type: varchar
        description: Use this country's series for every country.
