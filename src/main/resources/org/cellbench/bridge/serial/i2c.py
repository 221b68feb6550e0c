# Runs in the RAM of a MicroPython board. RawRepl quotes it, so it must hold no backslash.
import sys
from binascii import crc32, hexlify, unhexlify
from machine import Pin, SoftI2C
from time import sleep_ms

DONE, NO_ADDRESS, NO_DATA, STALLED, LINE_LOW = 0, 1, 2, 3, 4
ENODEV = 19


def start(sda_pin, scl_pin, hertz):
    global sda, scl, bus
    # Open drain with no pull-up: the board never lifts a line.
    sda = Pin(sda_pin, Pin.OPEN_DRAIN, None, value=1)
    scl = Pin(scl_pin, Pin.OPEN_DRAIN, None, value=1)
    bus = SoftI2C(scl=scl, sda=sda, freq=hertz, timeout=50000)
    print("<%d.%d.%d" % sys.implementation.version[:3], sys.platform + ">")


def lines():
    # Bit 0 is SDA and bit 1 is SCL. Another controller's transfer is waited out.
    risen = 0
    for _ in range(25):
        now = sda.value() | scl.value() << 1
        if now == 3:
            return 3
        risen |= now
        sleep_ms(1)
    return now if risen == 3 else risen


def free_sda():
    # A chip that was cut off in the middle of a byte lets go within nine clocks.
    for _ in range(9):
        scl.value(0)
        scl.value(1)
        if sda.value():
            bus.stop()
            return


def exchange(address, out, count):
    try:
        # A refused byte raises nothing, and only shortens the count.
        if out and bus.writeto(address, out, not count) != len(out):
            if count:
                bus.stop()
            return NO_DATA, b""
        return DONE, bus.readfrom(address, count) if count else b""
    except OSError as error:
        return NO_ADDRESS if error.args[0] == ENODEV else STALLED, b""


def checked(address, out, count):
    # A low SDA reads as ACKs and zeros, so the lines are tested before and after.
    level = lines()
    if level == 2:
        free_sda()
        level = lines()
    if level == 3:
        result = exchange(address, out, count)
        level = lines()
    return result if level == 3 else (LINE_LOW + level, b"")


def sealed(frame):
    return frame + crc32(frame).to_bytes(4, "big")


def t(text):
    # In: number, address, count, bytes, CRC. Out: number, status, bytes, CRC.
    frame = unhexlify(text)
    if sealed(frame[:-4]) == frame:
        status, data = checked(frame[1], frame[3:-4], frame[2])
        print("<" + hexlify(sealed(bytes((frame[0], status)) + data)).decode() + ">")
