package io.warrener.sinks.kubernetes.api;

import io.fabric8.kubernetes.api.model.EventBuilder;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.autoscaling.v1.Scale;
import io.fabric8.kubernetes.api.model.autoscaling.v1.ScaleBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.dsl.Resource;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import io.fabric8.kubernetes.client.dsl.base.ResourceDefinitionContext;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Every call about one target, which is all that our role must allow. A write carries the version
 * that was read, so it fails if the object has changed since.
 */
public final class Remote {

  private final KubernetesClient client;
  private final Target target;
  private final ResourceDefinitionContext type;

  /** Without it, {@code kubectl describe} does not show an event. Known from the first read on. */
  private volatile @Nullable String uid;

  public Remote(KubernetesClient client, Target target) {
    this.client = client;
    this.target = target;
    // Spelt out, as the library would otherwise ask the API, which takes more calls.
    this.type =
        new ResourceDefinitionContext.Builder()
            .withGroup(target.kind().group)
            .withVersion(target.kind().version)
            .withKind(target.kind().toString())
            .withPlural(target.kind().plural())
            .withNamespaced(true)
            .build();
  }

  public Target target() {
    return target;
  }

  public Count count() throws ApiException {
    Scale scale = call("read its scale", () -> object().scale());
    uid = scale.getMetadata().getUid();
    return new Count(scale);
  }

  public void scale(Count read, int replicas) throws ApiException {
    Scale scale = new ScaleBuilder(read.scale).withNewSpec(replicas).build();
    call("set its scale", () -> object().scale(scale));
  }

  /** The name of an HPA that scales it, as KEDA has one for each ScaledObject. */
  public Optional<String> autoscaler() throws ApiException {
    return call(
        "list the HPAs to rule out that one scales it",
        () ->
            client
                .autoscaling()
                .v2()
                .horizontalPodAutoscalers()
                .inNamespace(target.namespace())
                .list()
                .getItems()
                .stream()
                .filter(
                    hpa -> {
                      var scaled = hpa.getSpec().getScaleTargetRef();
                      return scaled.getKind().equalsIgnoreCase(target.kind().toString())
                          && scaled.getName().equals(target.name());
                    })
                .map(hpa -> hpa.getMetadata().getName())
                .findFirst());
  }

  public Snapshot read() throws ApiException {
    GenericKubernetesResource object = call("read it", () -> object().require());
    uid = object.getMetadata().getUid();
    return new Snapshot(object);
  }

  /** Merges into its spec and its annotations, both or neither. */
  public void patch(Snapshot read, Map<String, ?> spec, Map<String, String> annotations)
      throws ApiException {
    String version = read.object.getMetadata().getResourceVersion();
    String patch =
        client
            .getKubernetesSerialization()
            .asJson(
                Map.of(
                    "metadata",
                    Map.of("resourceVersion", version, "annotations", annotations),
                    "spec",
                    spec));
    call(
        "patch it",
        () ->
            client
                .genericKubernetesResources(type)
                .inNamespace(target.namespace())
                .resource(read.object)
                .patch(PatchContext.of(PatchType.JSON_MERGE), patch));
  }

  public void event(boolean warning, String reason, String message, Instant time)
      throws ApiException {
    String second = time.truncatedTo(ChronoUnit.SECONDS).toString();
    var event =
        new EventBuilder()
            .withNewMetadata()
            .withGenerateName(target.name() + "-")
            .endMetadata()
            .withNewInvolvedObject()
            .withApiVersion(target.kind().group + "/" + target.kind().version)
            .withKind(target.kind().toString())
            .withNamespace(target.namespace())
            .withName(target.name())
            .withUid(uid)
            .endInvolvedObject()
            .withNewSource("warrener", null)
            .withType(warning ? "Warning" : "Normal")
            .withReason(reason)
            .withMessage(message)
            .withFirstTimestamp(second)
            .withLastTimestamp(second)
            .withCount(1)
            .build();
    call(
        "add an event",
        () -> client.v1().events().inNamespace(target.namespace()).resource(event).create());
  }

  private Resource<GenericKubernetesResource> object() {
    return client
        .genericKubernetesResources(type)
        .inNamespace(target.namespace())
        .withName(target.name());
  }

  private static <T> T call(String attempt, Supplier<T> call) throws ApiException {
    try {
      return call.get();
    } catch (RuntimeException e) {
      throw new ApiException(attempt, e);
    }
  }
}
