package org.cellbench.bridge.ftdi;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import com.sun.jna.win32.StdCallLibrary;

/** The calls of ftd2xx.dll, FTDI's stock Windows driver. Each returns 0 for success. */
interface D2xx extends StdCallLibrary {
  int FT_CreateDeviceInfoList(IntByReference count);

  int FT_GetDeviceInfoDetail(
      int index,
      IntByReference flags,
      IntByReference type,
      IntByReference id,
      IntByReference location,
      byte[] serial,
      byte[] description,
      PointerByReference handle);

  int FT_Open(int index, PointerByReference handle);

  int FT_ResetDevice(Pointer handle);

  int FT_Purge(Pointer handle, int directions);

  int FT_SetChars(Pointer handle, byte event, byte eventOn, byte error, byte errorOn);

  int FT_SetLatencyTimer(Pointer handle, byte millis);

  int FT_SetBitMode(Pointer handle, byte outputs, byte mode);

  int FT_SetTimeouts(Pointer handle, int readMillis, int writeMillis);

  int FT_Write(Pointer handle, byte[] bytes, int count, IntByReference written);

  int FT_Read(Pointer handle, byte[] bytes, int count, IntByReference read);

  int FT_Close(Pointer handle);
}
