"""The voice of Amazon Polly's that speaks a locale unless the bot chooses another, on Twilio and in streaming mode."""

# Of each language, the first is for its other regions too.
DEFAULT_VOICES = {
    "en-US": "Joanna",
    "en-GB": "Amy",
    "en-IE": "Amy",
    "en-AU": "Nicole",
    "en-NZ": "Nicole",
    "en-IN": "Raveena",
    "fr-FR": "Lea",
    "fr-CA": "Chantal",
    "es-US": "Lupe",
    "es-MX": "Mia",
    "es-ES": "Lucia",
}
