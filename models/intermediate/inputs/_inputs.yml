models:
  - name: int_input_notes
    description: Notes on figures that cover only part of their period.
