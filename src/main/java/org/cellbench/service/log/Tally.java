package org.cellbench.service.log;

/** The count, mean and scatter of some values. They are summed about the first, for precision. */
final class Tally {
  private int count;
  private double origin;
  private double sum;
  private double sumOfSquares;

  void add(double value) {
    origin = count++ == 0 ? value : origin;
    sum += value - origin;
    sumOfSquares += (value - origin) * (value - origin);
  }

  void add(Tally other) {
    origin = count == 0 ? other.origin : origin;
    double shift = other.origin - origin;
    count += other.count;
    sum += other.sum + other.count * shift;
    sumOfSquares += other.sumOfSquares + (2 * other.sum + other.count * shift) * shift;
  }

  void clear() {
    count = 0;
    sum = 0;
    sumOfSquares = 0;
  }

  int count() {
    return count;
  }

  double mean() {
    return origin + sum / count;
  }

  /** The sum of the squared distances from the mean. */
  double squares() {
    return count < 2 ? 0 : Math.max(0, sumOfSquares - sum * sum / count);
  }
}
