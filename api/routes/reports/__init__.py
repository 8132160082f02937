"""The routes that tag, store and review reports, texts and spreadsheets of narratives. Start at `routes`."""
