"""The database: its tables, transactions, migrations and backups. Start at `schema`, then read `database`."""
