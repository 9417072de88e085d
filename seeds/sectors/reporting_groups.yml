seeds:
  - name: reporting_groups
    description: Groups of countries whose average indices are published.
    config:
      column_types:
        reporting_group: varchar
        country: varchar
      meta:
        key: [reporting_group, country]
        required: [reporting_group, country]
    columns:
      - name: reporting_group
        description: The group.
      - name: country
        description: A member.
