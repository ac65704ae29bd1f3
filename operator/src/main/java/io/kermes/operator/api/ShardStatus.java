package io.kermes.operator.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.List;
import org.jspecify.annotations.Nullable;

@JsonInclude(JsonInclude.Include.NON_NULL)
public record ShardStatus(
        int index,

        @JsonPropertyDescription("The shard's hash slots, as in 0-99,512.")
        String slots,

        int slotCount,

        @JsonPropertyDescription("The primary's pod. Absent while it does not answer.") @Nullable
        String primary,

        @JsonPropertyDescription("The primary's id in CLUSTER NODES.") @Nullable
        String nodeId,

        @JsonPropertyDescription("The replicas' pods.") List<String> replicas) {}
