# The same forward search as peer.mjs, falling back on edlib, which is compiled.
import json
import sys
from collections import Counter

import edlib

# The share of a quote's characters that may differ.
MOST_ERRORS = 0.2


def encoder_for(text):
    """Gives each character one byte. Handed strings beyond ASCII, edlib would do that in Python at every call."""
    codes = {character: code for code, (character, _) in enumerate(Counter(text).most_common(255))}
    return lambda string: bytes(codes.get(character, 255) for character in string)


def place(text, quote, cursor):
    start = text.find(quote, cursor)
    if start < 0:
        start = text.find(quote)
    if start >= 0:
        return start, start + len(quote)
    found = edlib.align(quote, text, mode="HW", task="locations", k=int(MOST_ERRORS * len(quote)))
    places = [(first, last + 1) for first, last in found["locations"]]
    return next((one for one in places if one[0] >= cursor), places[0] if places else (None, None))


with open(sys.argv[1], encoding="utf-8") as lines:
    for line in filter(str.strip, lines):
        document = json.loads(line)
        cursor = 0
        encode = encoder_for(document["text"])
        text = encode(document["text"])
        for extraction in document["extractions"]:
            start, end = place(text, encode(extraction["extraction_text"]), cursor)
            extraction.update(start=start, end=end)
            if start is not None:
                cursor = start + 1
        print(json.dumps(document))
