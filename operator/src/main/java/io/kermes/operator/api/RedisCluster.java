package io.kermes.operator.api;

import io.fabric8.crd.generator.annotation.AdditionalPrinterColumn;
import io.fabric8.generator.annotation.ValidationRule;
import io.fabric8.kubernetes.api.model.Namespaced;
import io.fabric8.kubernetes.client.CustomResource;
import io.fabric8.kubernetes.model.annotation.Group;
import io.fabric8.kubernetes.model.annotation.ShortNames;
import io.fabric8.kubernetes.model.annotation.Version;

@Group("kermes.io")
@Version("v1alpha1")
@ShortNames("rediscl")
@ValidationRule(value = "has(self.spec)", message = "spec is required")
// A StatefulSet's name may have 52 characters, and "-shard-999" takes ten of them.
@ValidationRule(value = "self.metadata.name.size() <= 42", message = "the name may have at most 42 characters")
@ValidationRule(
        value = "self.metadata.name.matches('^[a-z]([-a-z0-9]*[a-z0-9])?$')",
        message = "the name must start with a letter and hold only a-z, 0-9 and '-', since it names a Service")
@AdditionalPrinterColumn(name = "Desired", jsonPath = ".spec.shards", type = AdditionalPrinterColumn.Type.INTEGER)
@AdditionalPrinterColumn(name = "Shards", jsonPath = ".status.shardCount", type = AdditionalPrinterColumn.Type.INTEGER)
@AdditionalPrinterColumn(name = "Ready", jsonPath = ".status.conditions[?(@.type==\"Ready\")].status")
@AdditionalPrinterColumn(name = "State", jsonPath = ".status.conditions[?(@.type==\"Progressing\")].reason")
@AdditionalPrinterColumn(
        name = "Age",
        jsonPath = ".metadata.creationTimestamp",
        type = AdditionalPrinterColumn.Type.DATE)
public final class RedisCluster extends CustomResource<RedisClusterSpec, RedisClusterStatus> implements Namespaced {}
