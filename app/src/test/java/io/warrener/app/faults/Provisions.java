package io.warrener.app.faults;

import io.warrener.sandbox.ThrowawayRabbit;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives a test an {@link Installation} of its own, and the RabbitMQ and the external Kafka that all
 * share. A test that harms a broker starts its own.
 */
final class Provisions implements ParameterResolver {
  private static final Namespace OURS = Namespace.create(Provisions.class);
  private static final AtomicInteger SERIAL = new AtomicInteger();

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return Set.of(Installation.class, ThrowawayRabbit.class, ExternalKafka.class)
        .contains(parameter.getParameter().getType());
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    if (type == Installation.class) {
      String name = context.getRequiredTestClass().getSimpleName() + SERIAL.incrementAndGet();
      return context.getStore(OURS).getOrComputeIfAbsent(name, Installation::new);
    }
    return context
        .getRoot()
        .getStore(OURS)
        .getOrComputeIfAbsent(
            type,
            wanted ->
                wanted == ExternalKafka.class
                    ? new ExternalKafka()
                    : ThrowawayRabbit.start(System.out::println));
  }
}
