"""The securities that a notice admits, distributes or acts on."""
