"""A speech recognizer on loopback that speaks the vendor's websocket protocol, and decodes with pocketsphinx.

    server -> session -> recognition -> voice        the protocol, its timers, and where speech starts and stops
                      -> grammars -> network         what may be said, and what it means
    pool -> worker -> search -> acoustics            decoding, in other processes

It shares no protocol code with `switchhook.asr`, so that each is a check on the other. It has all eight commands,
the three codecs, both modes, and every timer and completion cause. The vendor's SDK, uhlive 2.1.0, works against it.
It is no dependency, so no test checks that. Confidence says how well a result fits the audio, and is no probability.

The specification leaves these open, and none has been checked against the real service:

- The timers' defaults, in `parameters`. `recognition_timeout` runs from RECOGNIZE, and `hotword_max_duration` from the
  first speech. A hotword ends after 400 ms of silence.
- A partial match has a transcript and no `nlu`. `alternatives` leaves out the best result. A date's missing parts are
  null. A phone number is its digits as they were said, and is not checked against a numbering plan.
- A command that needs a session gets METHOD-NOT-VALID without one. Audio outside a recognition is dropped.
  `channel_id` is not checked.
- A decoder that dies ends its recognition with RECOGNITION-COMPLETE and the cause Error.
"""
