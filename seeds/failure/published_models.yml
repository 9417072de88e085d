seeds:
  - name: published_models
    description: Models I and II of Appenzeller and Nowara 2004, Tables 4 and 5.
    config:
      column_types:
        model: varchar
        term: varchar
        coefficient: double
        scale: double
        shift: double
      meta:
        key: [model, term]
        required: [model, term, coefficient, scale, shift]
    columns:
      - name: model
        description: The model.
      - name: term
        description: A bank indicator, or intercept.
      - name: coefficient
        description: As printed.
      - name: scale
        description: The paper's variable is value * scale + shift.
      - name: shift
        description: See scale.
