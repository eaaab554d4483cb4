"""How far a known value is from what a recognizer heard. 0 is the same, and above 1 is another value.

Only what a recognizer does is cheap: it confuses sounds, drops one, and writes words for letters.

evidence  all that was heard about one fact
spelled   letters and digits
names     a person's name
dates     a day
"""
