"""Many files at once: finding them, and parsing them in worker processes or on a cluster."""

from avvisi.bulk.finding import find_inputs
from avvisi.bulk.inputs import Input
from avvisi.bulk.many import DEFAULT_TIMEOUT, parse_inputs, parse_many
from avvisi.bulk.results import Parsed, failure_from

__all__ = ["DEFAULT_TIMEOUT", "Input", "Parsed", "failure_from", "find_inputs", "parse_inputs", "parse_many"]
