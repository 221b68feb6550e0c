package org.cellbench.virtual.isl94212;

/** What a real chip may do instead, where the datasheet is silent or can be read in two ways. */
public enum DatasheetReading {
  /** A device without an address passes frames on, so that the top acknowledges them. */
  UNADDRESSED_ACK,
  /** It refuses them, from address 0. */
  UNADDRESSED_NAK,
  /** It reports a communications failure, from address 0. */
  UNADDRESSED_FAILURE,
  /** Identify begins only once the top's ACK has come down, so never below a break. */
  IDENTIFY_NEEDS_TOP,
  /** Every ACK that reaches the host is the top device's. */
  TOP_ACKS,
  /** A faulted device returns nothing to any command but Wakeup. */
  SILENT_ACTIONS,
  /** The same, and the device below it takes that silence for a break. */
  SILENCE_IS_FAILURE,
  /** A faulted device treats a command as a read: the fault frame, and then the ACK. */
  FAULT_THEN_ACK,
  /** Fault frames that are due together come one after another. */
  QUEUED_FAULTS,
  /** Scan Continuous and Scan Inhibit get no reply, like the other scan commands. */
  SILENT_SCAN_SWITCH,
  /** The device that finds a break reports it instead of its own data. */
  NO_DATA_AT_BREAK,
  /** While SCAN is set, a commanded scan is counted and not made. */
  CONTINUOUS_IGNORES_SCANS,
  /** Continuous scans advance the scan count. */
  OWN_SCANS_COUNT,
  /** The watchdog halts continuous scanning only until Wakeup, and leaves SCAN set. */
  WATCHDOG_KEEPS_SCAN,
  /** Fault Setup starts as its table has it, EOB as its text has it, the user words anyhow. */
  OTHER_DEFAULTS,
  /** A group of registers comes from the lowest address up. */
  ASCENDING_GROUPS,
  /** A write can set a fault bit, and sets or clears SCAN and EOB. */
  PLAIN_WRITES,
  /** The register checksum covers the fault registers. */
  CHECKSUM_COVERS_FAULTS,
  /** A stand-alone device answers reads in its sleep. */
  SLEEPER_ANSWERS
}
