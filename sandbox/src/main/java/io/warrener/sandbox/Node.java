package io.warrener.sandbox;

import java.util.List;

/** One way of running a RabbitMQ node. */
sealed interface Node extends AutoCloseable permits LocalNode, DockerNode {
  /** Starts the server on whatever data it has. The command lasts as long as the server does. */
  Command launch();

  /** Runs {@code rabbitmqctl}. */
  Command ctl(List<String> arguments);

  /** Asks the server to shut down in good order. */
  void shutDown();

  /** Ends the server as a power cut would. */
  void kill(Command server);

  @Override
  void close();
}
