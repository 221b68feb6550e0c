package org.cellbench.bridge.linux;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;

/** The system calls that reach an I2C node. A failure throws {@link LastErrorException}. */
interface Libc extends Library {
  int open(String path, int flags) throws LastErrorException;

  int ioctl(int descriptor, NativeLong request, Pointer argument) throws LastErrorException;

  int close(int descriptor);
}
