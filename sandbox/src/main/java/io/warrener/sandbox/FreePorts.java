package io.warrener.sandbox;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Ports below the ephemeral range, so that no outgoing connection takes one from a stopped node.
 */
final class FreePorts {
  private static final int FIRST = 20_000;
  private static final int END = 32_768;
  private static final int ATTEMPTS = 1000;
  private static final Set<Integer> TRIED = ConcurrentHashMap.newKeySet();

  private FreePorts() {}

  static int next() {
    return ThreadLocalRandom.current()
        .ints(ATTEMPTS, FIRST, END)
        .filter(port -> TRIED.add(port) && isFree(port))
        .findFirst()
        .orElseThrow(() -> new SandboxException("Found no free port on loopback"));
  }

  private static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException taken) {
      return false;
    }
  }
}
