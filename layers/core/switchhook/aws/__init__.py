"""Thin, thread-safe access to the AWS services in the template. Nothing connects or reads a setting at import.

Some of it stands in for a library that a cold start cannot afford. The times are CPU time to load, on top of boto3:

    telemetry   Powertools' Logger (10 ms)
    http        Powertools' resolver (42 ms) or FastAPI (250 ms), and pydantic (75 ms) for the bodies
    table       boto3.resource (17 ms), which also gives numbers as Decimal, and refuses a stream record's base64
    secrets     Powertools' parameters (17 ms), which also have no previous value and no reload on a mismatch
"""
