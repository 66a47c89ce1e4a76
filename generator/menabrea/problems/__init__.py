"""The bank: templates, their derivations, and the drawing of fair variants."""
