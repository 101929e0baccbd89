package io.warrener.processors.windows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;

/** A {@link History} as it is stored: each point as its difference from the one before. */
final class Packing {

  private static final Point ORIGIN = new Point(0, 0, 0, 0, Flows.NONE);

  private Packing() {}

  static long[] pack(List<Point> points, Flows pending) {
    LongStream.Builder out = LongStream.builder();
    pending.pack(out);
    Point before = ORIGIN;
    for (Point point : points) {
      out.add(point.millis() - before.millis())
          .add(point.ready() - before.ready())
          .add(point.unacked() - before.unacked())
          .add((long) point.consumers() - before.consumers());
      point.flows().pack(out);
      before = point;
    }
    return out.build().toArray();
  }

  static History unpack(long[] packed) {
    PrimitiveIterator.OfLong in = Arrays.stream(packed).iterator();
    Flows pending = Flows.unpack(in);
    List<Point> points = new ArrayList<>();
    Point point = ORIGIN;
    while (in.hasNext()) {
      point =
          new Point(
              point.millis() + in.nextLong(),
              point.ready() + in.nextLong(),
              point.unacked() + in.nextLong(),
              (int) (point.consumers() + in.nextLong()),
              Flows.unpack(in));
      points.add(point);
    }
    return new History(points, pending);
  }
}
