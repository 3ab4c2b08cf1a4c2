"""Tools that examine a grammar: checks, examples, traces, word lists, differences, drawings and exports."""
