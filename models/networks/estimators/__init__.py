"""From a table's counts to its probabilities. Start at `rows`; `validation` measures how well each way predicts."""
