models:
  - name: int_input_notes
    description: Notes on figures that cover only part of their period.
  - name: int_timed_figures
    description: The staged bank figures, with each flow's length as its frequency.
