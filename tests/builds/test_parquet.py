import pyarrow.parquet as pq


def test_a_parquet_file_has_its_tables_columns_and_none_is_required(example):
    """So the schema cannot depend on whether a column happens to hold a null."""
    paths = sorted((example.out / "parquet").glob("*.parquet"))
    assert {path.stem for path in paths} > set(example.marts)
    for path in paths:
        schema = pq.read_schema(path)
        assert [field.name for field in schema if not field.nullable] == [], path.name
        assert schema.names == [row[0] for row in example.rows(f"describe {path.stem}")]
