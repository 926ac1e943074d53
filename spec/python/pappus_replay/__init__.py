"""A second replay of Pappus traces, written from the pages in spec/ alone.

Labels such as A1 or P5 name the rules of rules.md, rules2.md and round-off.md.
"""
