"""The tables that the page draws on, kept small enough to send by e-mail."""
