package org.cellbench.chip.isl94212;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellbench.bus.BusException;
import org.cellbench.bus.Clock;
import org.cellbench.bus.PacedSpi;

/** Batches frames for a chain, checks each reply, and repeats what went wrong. */
final class DaisyLink implements Link {
  private static final int ATTEMPTS = 12;
  private static final int SILENCES = 2;
  private static final int IDENTIFIES = 2;

  /** Faults come in company, so for this many runs after one, none is made blindly. */
  private static final int RUNS_ON_GUARD = 100;

  /** The CRC misses one bad frame in 16, so this many reads after an error are made twice. */
  private static final int READS_IN_DOUBT = 1000;

  private final DaisyPort port;
  private final RegisterMirror mirror;
  private final ChainLocator locator;
  private final FaultFrames faults;
  private final ChainCommands commands;

  private int devices = 1;
  private int readable = 1;
  private int onGuard;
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

  DaisyLink(PacedSpi spi, Clock clock, RegisterMirror mirror) {
    this.mirror = mirror;
    port = new DaisyPort(spi, clock);
    locator = new ChainLocator(port, mirror);
    faults = new FaultFrames(port, mirror);
    commands = new ChainCommands(this, port, mirror, faults);
  }

  /** Whether the master of a chain is there, and awake. Harmless to a stand-alone device. */
  boolean greets() throws BusException {
    return locator.greet().isPresent();
  }

  @Override
  public int devices() {
    return devices;
  }

  @Override
  public int readable() {
    return readable;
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
    for (int round = 0; reach != ChainLocator.SILENT; round++) {
      if (reach == ChainLocator.UNADDRESSED) {
        throw new BusException(
            BusException.Kind.ADDRESS_NACK,
            "The first ISL94212 answers, but the chain takes no addresses: it is broken somewhere"
                + " above that device.",
            "Check each cable, and each device's supply and COMMS SELECT pins. Shorten the chain to"
                + " place the break.");
      }
      if ((round > 0 || !afresh) && adopt(reach)) {
        return true;
      }
      if (round == IDENTIFIES) {
        throw new BusException(
            BusException.Kind.CHIP_FAILED,
            "The devices do not take their addresses, or none of the first 14 is the top.",
            "Check the COMMS SELECT pins of each device: master, middle or top.");
      }
      reach = locator.identify();
    }
    return false;
  }

  /** Takes the chain as a ping found it. Returns false if its addresses do not add up. */
  private boolean adopt(int reach) throws BusException {
    broken = reach != ChainLocator.WHOLE;
    devices = broken ? reach : 1;
    readable = broken && withholdsData(reach) ? reach - 1 : devices;
    if (readable == 0) {
      return true;
    }
    faults.doubt();
    runCarefully(List.of(Frame.read(1, StatusRegisters.ADDR)));
    port.setRate(mirror.get(1, StatusRegisters.CRAT));
    if (!broken) {
      int size = mirror.get(1, StatusRegisters.SIZE);
      if (size < 2 || size > Isl94212.MOST_DEVICES) {
        return false;
      }
      devices = size;
      readable = size;
      faults.doubt();
    }
    try {
      runCarefully(
          IntStream.rangeClosed(2, readable)
              .mapToObj(device -> Frame.read(device, StatusRegisters.ADDR))
              .toList());
    } catch (BusException e) {
      // Below a break only silence shows a missing address; noise is no reason to risk Identify.
      if (broken ? e.kind() == BusException.Kind.ADDRESS_NACK : Link.isCurable(e)) {
        return false;
      }
      throw e;
    }
    return broken || mirror.isTop(devices);
  }

  /**
   * Data is promised only of a device that relays a failure report, not of the one that makes it.
   */
  private boolean withholdsData(int last) throws BusException {
    Frame read = Frame.read(last, StatusRegisters.ADDR);
    port.drain();
    if (!ChainAnswer.to(read, port.askOpenEnded(read)).words().isEmpty()) {
      return false;
    }
    for (int attempt = 0; attempt < SILENCES; attempt++) {
      ChainAnswer answer = ChainAnswer.to(read, port.ask(read.daisyBytes(), 3 * Frame.BYTES));
      if (!answer.words().isEmpty()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean breakChanged(boolean thorough) throws BusException {
    return locator.ping() != devices || (thorough && locator.wake(devices) != devices);
  }

  @Override
  public void run(List<Frame> frames) throws BusException {
    run(frames, false, false);
  }

  @Override
  public void runAtOnce(List<Frame> frames) throws BusException {
    onGuard = Math.max(0, onGuard - 1);
    run(frames, false, onGuard == 0);
  }

  @Override
  public void runCarefully(List<Frame> frames) throws BusException {
    run(frames, true, false);
  }

  /** A fault frame that waits on the line stalls the adapter, so only a blind run does not look. */
  private void run(List<Frame> frames, boolean twice, boolean blind) throws BusException {
    List<Job> jobs = new ArrayList<>(frames.stream().map(Job::new).toList());
    boolean clear = blind;
    while (!jobs.isEmpty()) {
      if (!clear) {
        listen();
      }
      if (jobs.get(0).frame.isInstantCommand()) {
        commands.send(jobs.remove(0).frame);
      } else {
        send(jobs.subList(0, independent(jobs, clear)), twice);
      }
      clear = false;
    }
  }

  private void listen() throws BusException {
    if (faults.listen(readable) && mirror.alarmed()) {
      onGuard = RUNS_ON_GUARD;
    }
  }

  /** Removes the jobs that are then done. */
  private void send(List<Job> batch, boolean twice) throws BusException {
    boolean hurried = !broken && batch.stream().allMatch(job -> job.attempts == 0);
    List<byte[]> replies = port.send(requests(batch, hurried));
    boolean orderly = replies.size() == batch.size();
    List<ChainAnswer> answers = new ArrayList<>();
    for (int i = 0; i < replies.size(); i++) {
      Job job = batch.get(i);
      answers.add(ChainAnswer.to(job.frame, replies.get(i)));
      if (hurried && replies.get(i).length == 0 && job.frame.busyMicros() == 0) {
        port.awaitFailureReport();
        job.attempts++;
      } else {
        orderly &= judge(job, answers.get(i), replies.get(i).length);
      }
    }
    for (int i = 0; i < replies.size(); i++) {
      keep(batch.get(i), answers.get(i).words(), twice);
    }
    if (!orderly) {
      listen();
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

  /**
   * How many jobs can go out together. The adapter goes on after a bad reply, so nothing may follow
   * a frame that it depends on, unless that frame has no reply to go bad. A scan may raise a fault.
   */
  private static int independent(List<Job> jobs, boolean pastScans) {
    int changed = 0;
    int awaited = 0;
    for (int i = 0; i < jobs.size(); i++) {
      Frame frame = jobs.get(i).frame;
      int targets = frame.device() == Frame.ALL ? -1 : 1 << frame.device();
      boolean afterScan =
          i > 0
              && jobs.get(i - 1).frame.busyMicros() > 0
              && !sameCommandElsewhere(jobs.get(i - 1).frame, frame);
      if (frame.isInstantCommand()
          || (afterScan && !pastScans)
          || (targets & (frame.isRead() ? changed : awaited)) != 0) {
        return i;
      }
      if (frame.busyMicros() == 0) {
        awaited |= targets;
        changed |= frame.isRead() ? 0 : targets;
      }
    }
    return jobs.size();
  }

  private List<PacedSpi.Request> requests(List<Job> batch, boolean hurried) {
    List<PacedSpi.Request> requests = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      Frame frame = batch.get(i).frame;
      // Devices that are told one by one to scan can all do so at the same time.
      boolean shared = i + 1 < batch.size() && sameCommandElsewhere(frame, batch.get(i + 1).frame);
      PacedSpi.Request request =
          port.request(frame, replyLength(frame), shared ? 0 : frame.busyMicros());
      requests.add(hurried ? port.hurried(request) : request);
    }
    return requests;
  }

  private static boolean sameCommandElsewhere(Frame one, Frame next) {
    return one.device() != next.device()
        && one.address() == next.address()
        && next.busyMicros() > 0;
  }

  private int replyLength(Frame frame) {
    int ahead = (broken ? 1 : 0) + (faults.expectedFrom(frame.device()) ? 1 : 0);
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
        ? broken && answered
        : !broken || answer.failureFrom() != devices) {
      int beyond = Math.min(Isl94212.MOST_DEVICES, answer.failureFrom() + 1);
      if (answer.failureFrom() != 0) {
        mirror.countError(beyond);
      }
      throw Link.silent(beyond);
    }
    boolean newFault = faults.note(frame, answer);
    job.done = frame.write() && answer.sound() && acknowledges(frame, answer);
    if (job.done || !answer.words().isEmpty()) {
      return true;
    }
    job.attempts++;
    // The last device below a break may have been the first to notice it, and then gives no data.
    boolean bareReport = answer.sound() && answer.failureFrom() == frame.device();
    job.silences += length == 0 || answer.unaddressed() || bareReport ? 1 : 0;
    if (!newFault) {
      mirror.countError(frame.device());
      doubt = READS_IN_DOUBT;
    }
    return false;
  }

  /** Where this is in doubt, callers read back what they wrote. */
  private boolean acknowledges(Frame write, ChainAnswer answer) {
    return answer.ackFrom() == write.device()
        || answer.ackFrom() == devices
        || answer.faultFrom() == write.device()
        || answer.failureFrom() != 0;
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
