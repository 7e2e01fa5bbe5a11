"""Usage: check_guest.py LIBRARY NUMBER NAME BOOKED_NAME

Checks a number and compares two names, through ctypes. LIBRARY is libcnid.so.1 or cnid.dll.
"""

import ctypes
import sys
from ctypes import c_char_p, c_int32, c_size_t, c_uint32

# From cnid.h. These values never change.
OK, CHECK_LENIENT, LANG_EN = 0, 0x100, 0


class Cnid:
    def __init__(self, path: str) -> None:
        self.library = library = ctypes.CDLL(path)
        library.cnid_number_validate.argtypes = [c_char_p, c_size_t, c_uint32]
        library.cnid_name_compare.argtypes = [c_char_p, c_size_t, c_char_p, c_size_t]
        library.cnid_status_message.argtypes = [c_int32, c_uint32]
        library.cnid_status_message.restype = c_char_p

    def validate(self, number: str) -> int:
        text = number.encode()
        return int(self.library.cnid_number_validate(text, len(text), CHECK_LENIENT))

    def compare_names(self, a: str, b: str) -> int:
        first, second = a.encode(), b.encode()
        return int(self.library.cnid_name_compare(first, len(first), second, len(second)))

    def describe(self, status: int) -> str:
        message: bytes = self.library.cnid_status_message(status, LANG_EN)
        return "ok" if status == OK else f"{status} {message.decode()}"


if __name__ == "__main__":
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    cnid = Cnid(sys.argv[1])
    print("number:", cnid.describe(cnid.validate(sys.argv[2])))
    print("name:", cnid.describe(cnid.compare_names(sys.argv[3], sys.argv[4])))
