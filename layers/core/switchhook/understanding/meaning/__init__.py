"""What a sentence means as a whole: every word is accounted for, and what is left over decides how far it is trusted.

account    what each word was taken for
questions  what the bot's own words say about a form's slots
stance     values that are denied, given as a bound, or asked about
naming     which slot a value is meant for
framing    the words around a value that change nothing about it
reading    the values that a sentence gives to a form
consent    whether a yes or a no may be acted on
requests   whether a request may be carried out at once
options    requests to hear other options
lists      the items that a sentence adds, changes and removes
asides     speech that answers nothing
"""
