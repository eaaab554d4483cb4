"""A speech recognizer on loopback that speaks the vendor's websocket protocol, and decodes with pocketsphinx.

    server -> session -> recognition -> voice        the protocol, its timers, and where speech starts and stops
                      -> grammars -> network         what may be said, and what it means
    pool -> worker -> search -> acoustics            decoding, in other processes

It shares no protocol code with `switchhook.asr`, so that each is a check on the other.
"""
