package io.warrener.fuzz;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What Jazzer calls, by these names, to fuzz one target. */
public final class Campaign {

  /** Jazzer seldom makes up an extreme number or a long repeat, so it starts with some. */
  private static final int STARTING_INPUTS = 500;

  private static FuzzTarget target;

  private Campaign() {}

  /** Takes the target's class, and the folder that Jazzer is about to read inputs from. */
  public static void fuzzerInitialize(String[] arguments) throws Exception {
    var constructor =
        Class.forName(arguments[0]).asSubclass(FuzzTarget.class).getDeclaredConstructor();
    constructor.setAccessible(true);
    target = constructor.newInstance();
    List<byte[]> inputs = target.fixedInputs();
    for (int i = 0; i < Math.min(STARTING_INPUTS, inputs.size()); i++) {
      Files.write(Path.of(arguments[1], "fixed-" + i), inputs.get(i));
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws Exception {
    target.check(input);
  }
}
