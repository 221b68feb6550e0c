package org.cellbench.chip.isl94212;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.PacedSpi;

/** Batches frames for a chain, checks each reply, and repeats what went wrong. */
final class DaisyLink implements Link {
  private static final int ATTEMPTS = 12;
  private static final int SILENCES = 2;
  private static final int TOP_STRAPS = 1;

  /** The CRC misses one bad frame in 16, so this many reads after an error are made twice. */
  private static final int READS_IN_DOUBT = 1000;

  private final DaisyPort port;
  private final RegisterMirror mirror;
  private final ChainLocator locator;

  /** The devices that put a fault frame before their data. The adapter must know the length. */
  private final BitSet announcesFault = new BitSet();

  private int devices = 1;
  private boolean broken;
  private int doubt;

  /** A frame, until its reply is beyond doubt. */
  private static final class Job {
    final Frame frame;
    List<Integer> firstReading = List.of();
    int attempts;
    int silences;
    boolean done;

    Job(Frame frame) {
      this.frame = frame;
    }
  }

  DaisyLink(PacedSpi spi, RegisterMirror mirror) {
    this.mirror = mirror;
    port = new DaisyPort(spi);
    locator = new ChainLocator(port, mirror);
  }

  @Override
  public int devices() {
    return devices;
  }

  @Override
  public boolean broken() {
    return broken;
  }

  @Override
  public boolean chained() {
    return true;
  }

  @Override
  public boolean locate(boolean afresh) throws BusException {
    int reach = locator.revive();
    if (reach == ChainLocator.SILENT) {
      return false;
    }
    if (!afresh && adopt(reach)) {
      return true;
    }
    locator.identify();
    reach = locator.ping();
    if (reach != ChainLocator.SILENT && !adopt(reach)) {
      throw new BusException(
          BusException.Kind.CHIP_FAILED,
          "The devices do not take their addresses, or none of the first 14 is the top.",
          "Check the COMMS SELECT pins of each device: master, middle or top.");
    }
    return reach != ChainLocator.SILENT;
  }

  /** Takes the chain as a ping found it. Returns false if its addresses do not add up. */
  private boolean adopt(int reach) throws BusException {
    broken = reach != ChainLocator.WHOLE;
    devices = broken ? reach : 1;
    runCarefully(List.of(Frame.read(1, StatusRegisters.ADDR)));
    port.setRate(mirror.get(1, StatusRegisters.CRAT));
    if (broken) {
      return true;
    }
    int size = mirror.get(1, StatusRegisters.SIZE);
    if (size < 2 || size > Isl94212.MOST_DEVICES) {
      return false;
    }
    devices = size;
    try {
      runCarefully(
          IntStream.rangeClosed(2, size)
              .mapToObj(device -> Frame.read(device, StatusRegisters.ADDR))
              .toList());
    } catch (BusException e) {
      if (Link.isCurable(e)) {
        return false;
      }
      throw e;
    }
    return mirror.get(size, StatusRegisters.CSEL) == TOP_STRAPS;
  }

  @Override
  public boolean breakChanged(boolean thorough) throws BusException {
    return locator.ping() != devices || (thorough && locator.wake(devices) != devices);
  }

  @Override
  public void run(List<Frame> frames) throws BusException {
    run(frames, false);
  }

  @Override
  public void runCarefully(List<Frame> frames) throws BusException {
    run(frames, true);
  }

  private void run(List<Frame> frames, boolean twice) throws BusException {
    List<Job> jobs = new ArrayList<>(frames.stream().map(Job::new).toList());
    while (!jobs.isEmpty()) {
      List<Job> batch = jobs.subList(0, independent(jobs));
      List<byte[]> replies = port.send(requests(batch));
      boolean orderly = replies.size() == batch.size();
      List<ChainAnswer> answers = new ArrayList<>();
      for (int i = 0; i < replies.size(); i++) {
        answers.add(ChainAnswer.to(batch.get(i).frame, replies.get(i)));
        orderly &= judge(batch.get(i), answers.get(i), replies.get(i).length);
      }
      for (int i = 0; i < replies.size(); i++) {
        keep(batch.get(i), answers.get(i).words(), twice);
      }
      if (!orderly) {
        clearLine();
      }
      if (replies.isEmpty()) {
        batch.get(0).attempts++;
      }
      for (Job job : batch) {
        int device = job.frame.device() == Frame.ALL ? 1 : job.frame.device();
        if (!job.done && (job.silences >= SILENCES || job.attempts >= ATTEMPTS)) {
          throw job.silences >= SILENCES ? Link.silent(device) : Link.noisy(device);
        }
      }
      batch.removeIf(job -> job.done);
    }
  }

  /**
   * How many jobs can go out together. The adapter goes on after a bad reply, so nothing may follow
   * a frame that it depends on, unless that frame has no reply to go bad.
   */
  private static int independent(List<Job> jobs) {
    int changed = 0;
    int awaited = 0;
    for (int i = 0; i < jobs.size(); i++) {
      Frame frame = jobs.get(i).frame;
      int targets = frame.device() == Frame.ALL ? -1 : 1 << frame.device();
      if ((targets & (frame.isRead() ? changed : awaited)) != 0) {
        return i;
      }
      if (frame.busyMicros() == 0) {
        awaited |= targets;
        changed |= frame.isRead() ? 0 : targets;
      }
    }
    return jobs.size();
  }

  private List<PacedSpi.Request> requests(List<Job> batch) {
    List<PacedSpi.Request> requests = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      Frame frame = batch.get(i).frame;
      // Devices that are told one by one to scan can all do so at the same time.
      boolean shared = i + 1 < batch.size() && sameCommandElsewhere(frame, batch.get(i + 1).frame);
      requests.add(port.request(frame, replyLength(frame), shared ? 0 : frame.busyMicros()));
    }
    return requests;
  }

  private static boolean sameCommandElsewhere(Frame one, Frame next) {
    return one.device() != next.device()
        && one.address() == next.address()
        && next.busyMicros() > 0;
  }

  private int replyLength(Frame frame) {
    int ahead = (broken ? 1 : 0) + (announcesFault.get(frame.device()) ? 1 : 0);
    return frame.replyBytes() + (frame.isRead() ? ahead * Frame.BYTES : 0);
  }

  /** Returns whether the reply was just what was expected. */
  private boolean judge(Job job, ChainAnswer answer, int length) throws BusException {
    Frame frame = job.frame;
    if (frame.busyMicros() > 0) {
      job.done = true;
      return true;
    }
    boolean answered = !answer.words().isEmpty() || (answer.sound() && answer.ackFrom() != 0);
    if (answer.failureFrom() == 0
        ? broken && answered && !switchesScanning(frame)
        : !broken || answer.failureFrom() != devices) {
      int beyond = Math.min(Isl94212.MOST_DEVICES, answer.failureFrom() + 1);
      if (answer.failureFrom() != 0) {
        mirror.countError(beyond);
      }
      throw Link.silent(beyond);
    }
    boolean newFault = answer.faultFrom() != 0 && !announcesFault.get(answer.faultFrom());
    if (newFault) {
      mirror.raiseAlarm();
      announcesFault.set(answer.faultFrom());
    } else if (answered && answer.faultFrom() == 0) {
      announcesFault.clear(frame.device());
    }
    job.done = !frame.isRead() && answer.sound() && acknowledges(frame, answer, length);
    if (job.done || !answer.words().isEmpty()) {
      return true;
    }
    job.attempts++;
    job.silences += length == 0 ? 1 : 0;
    if (!newFault) {
      mirror.countError(frame.device());
      doubt = READS_IN_DOUBT;
    }
    return false;
  }

  /** Where this is in doubt, callers read back what they changed. */
  private boolean acknowledges(Frame frame, ChainAnswer answer, int length) {
    int from = frame.device() == Frame.ALL ? devices : frame.device();

    return answer.ackFrom() == from
        || answer.faultFrom() == from
        || answer.failureFrom() != 0
        || (switchesScanning(frame) && length == 0);
  }

  /** The datasheet says both that these two get an ACK and that they get nothing. */
  private static boolean switchesScanning(Frame frame) {
    return frame.is(Command.SCAN_CONTINUOUS) || frame.is(Command.SCAN_INHIBIT);
  }

  private void keep(Job job, List<Integer> words, boolean twice) {
    if (words.isEmpty()) {
      return;
    }
    if ((!twice && doubt == 0) || words.equals(job.firstReading)) {
      mirror.put(job.frame, words);
      job.done = true;
      doubt = Math.max(0, doubt - 1);
    } else {
      job.attempts += job.firstReading.isEmpty() ? 0 : 1;
      job.firstReading = words;
    }
  }

  /** A fault frame may come at any time. A NAK here is the answer to a scan that was damaged. */
  private void clearLine() throws BusException {
    Optional<Frame> unasked = Frame.replyAt(port.drain(), 0);
    if (unasked.isPresent() && unasked.get().is(Command.NAK)) {
      mirror.countError(unasked.get().device());
    } else if (unasked.filter(Frame::isFault).isPresent()) {
      mirror.raiseAlarm();
    }
  }

  @Override
  public void sleep() throws BusException {
    locator.sleep();
  }

  @Override
  public boolean wokeUp() throws BusException {
    return port.drain().length > 0;
  }

  @Override
  public byte[] encode(Frame frame) {
    return frame.daisyBytes();
  }

  @Override
  public Optional<Frame> decode(byte[] bytes) {
    return Frame.ofDaisy(bytes);
  }

  @Override
  public byte[] raw(byte[] bytes, int replyLength) throws BusException {
    Frame frame = decode(bytes).orElseThrow();
    PacedSpi.Request usual =
        port.request(frame, replyLength > 0 ? replyLength : replyLength(frame), frame.busyMicros());
    ByteArrayOutputStream reply = new ByteArrayOutputStream();
    reply.writeBytes(
        port.ask(new PacedSpi.Request(bytes, usual.replyLength(), usual.timeout(), usual.pause())));
    reply.writeBytes(port.drain());
    return reply.toByteArray();
  }
}
