package io.warrener.app.config;

import com.google.common.collect.Maps;
import io.warrener.processors.alerts.Rulebook;
import io.warrener.processors.scaling.Workload;
import io.warrener.sinks.kubernetes.KubernetesSettings;
import io.warrener.sinks.kubernetes.ManagedWorkload;
import io.warrener.sinks.kubernetes.actions.Mode;
import io.warrener.sinks.kubernetes.api.Access;
import io.warrener.sinks.kubernetes.api.Kind;
import io.warrener.sinks.kubernetes.api.Target;
import io.warrener.sinks.kubernetes.remedy.RestartPolicy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** The {@code kubernetes} section. */
final class KubernetesReader {

  /** Kubernetes' own rule, loosely. It also keeps a name from being more than a step of a URL. */
  private static final Pattern NAME = Pattern.compile("[a-z0-9]([a-z0-9.-]{0,251}[a-z0-9])?");

  private final List<Workload> workloads;
  private final Rulebook rules;
  private final Map<Target, String> scaledBy = new HashMap<>();

  KubernetesReader(List<Workload> workloads, Rulebook rules) {
    this.workloads = workloads;
    this.rules = rules;
  }

  KubernetesSettings read(Setting setting) {
    Section kubernetes = setting.section("kubeconfig", "context", "dryRun", "workloads");
    Access access = access(kubernetes);
    boolean dryRun = kubernetes.get("dryRun").or(false, Setting::flag);
    List<ManagedWorkload> managed =
        kubernetes.get("workloads").entries().entrySet().stream()
            .map(
                entry ->
                    managed(workload(entry.getKey(), entry.getValue()), entry.getValue(), dryRun))
            .toList();
    if (managed.isEmpty()) {
      throw kubernetes
          .get("workloads")
          .fault("must name a workload, as in 'mailer: {namespace: shop, scale: true}'");
    }
    return new KubernetesSettings(access, managed);
  }

  private static Access access(Section kubernetes) {
    Setting file = kubernetes.get("kubeconfig");
    Setting context = kubernetes.get("context");
    if (file.isGiven()) {
      return new Access.Kubeconfig(file.readablePath(), context.orNull(Setting::text));
    }
    if (context.isGiven()) {
      throw context.fault("needs 'kubeconfig', the file that it is in");
    }
    return Access.ServiceAccount.of(System.getenv());
  }

  private Workload workload(String name, Setting place) {
    List<String> known = workloads.stream().map(Workload::name).toList();
    if (!known.contains(name)) {
      throw place.fault(
          "no workload has this name; "
              + (known.isEmpty()
                  ? "add it under the top-level 'workloads'"
                  : Spelling.advice(name, known)));
    }
    return workloads.get(known.indexOf(name));
  }

  private ManagedWorkload managed(Workload workload, Setting setting, boolean dryRun) {
    Section entry = setting.section("namespace", "kind", "name", "scale", "restart");
    var target =
        new Target(
            entry.get("kind").or(Kind.DEPLOYMENT, KubernetesReader::kind),
            name(entry.get("namespace"), entry.get("namespace").text()),
            name(entry.get("name"), entry.get("name").or(workload.name(), Setting::text)));
    Mode scale = null;
    if (Switches.isOn(entry.get("scale"))) {
      claim(target, workload, entry.get("scale"));
      scale = Switches.mode(Switches.options(entry.get("scale"), "dryRun"), dryRun);
    }
    RestartPolicy restart =
        Switches.isOn(entry.get("restart"))
            ? RestartReader.read(entry.get("restart"), rules, dryRun)
            : null;
    if (!entry.get("scale").isGiven() && !entry.get("restart").isGiven()) {
      throw setting.fault("says nothing to do; add 'scale: true' or 'restart: true'");
    }
    return new ManagedWorkload(workload.name(), workload::reads, target, scale, restart);
  }

  private void claim(Target target, Workload workload, Setting scale) {
    if (!target.kind().isScalable()) {
      throw scale.fault("a %s has no count to set; remove this".formatted(target.kind()));
    }
    String rival = scaledBy.putIfAbsent(target, workload.name());
    if (rival != null) {
      throw scale.fault(
          "'%s' already scales %s; give one workload the queues of both".formatted(rival, target));
    }
  }

  private static Kind kind(Setting setting) {
    Map<String, Kind> kinds = Maps.uniqueIndex(List.of(Kind.values()), Kind::toString);
    return Objects.requireNonNull(kinds.get(setting.oneOf("kind", List.copyOf(kinds.keySet()))));
  }

  private static String name(Setting place, String name) {
    if (!NAME.matcher(name).matches()) {
      throw place.fault(
          "must be given as Kubernetes has it: lower-case letters, digits, '-' and '.'");
    }
    return name;
  }
}
