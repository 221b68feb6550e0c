# Runs code for RealPython, with a stand-in for the machine module, which asks it about the bus.
import builtins
import io
import sys
from binascii import hexlify, unhexlify


def ask(*words):
    sys.stdout.write(" ".join(str(word) for word in words) + "\n")
    return sys.stdin.readline().strip()


def answer(*words):
    reply = ask(*words)
    if reply.startswith("errno"):
        raise OSError(int(reply[5:]))
    return reply


class Pin:
    OPEN_DRAIN = 2

    def __init__(self, number, mode, pull, *, value):
        if number > 29:
            raise ValueError("invalid pin")
        assert (mode, pull, value) == (Pin.OPEN_DRAIN, None, 1)
        self.number = number

    def value(self, level=None):
        return int(ask("level", self.number) if level is None else ask("drive", self.number, level))


class SoftI2C:
    def __init__(self, scl, sda, *, freq, timeout):
        assert (sda.number, scl.number) == (4, 5)

    def writeto(self, address, data, stop=True):
        return int(answer("write", address, hexlify(data).decode(), int(stop)))

    def readfrom(self, address, count):
        return unhexlify(answer("read", address, count))

    def stop(self):
        ask("stop")


class machine:
    Pin = Pin
    SoftI2C = SoftI2C


class time:
    def sleep_ms(millis):
        pass


def capture(*words):
    printed.write(" ".join(words) + "\r\n")


sys.modules["machine"] = machine
sys.modules["time"] = time
builtins.print = capture
names = {}
for line in sys.stdin:
    if line.strip() == "reset":
        names = {}
        continue
    printed, error = io.StringIO(), io.StringIO()
    try:
        exec(unhexlify(line.strip()), names)
    except Exception as failure:
        sys.print_exception(failure, error)
    sys.stdout.write("done " + hexlify(printed.getvalue() + "\x04" + error.getvalue()).decode() + "\n")
