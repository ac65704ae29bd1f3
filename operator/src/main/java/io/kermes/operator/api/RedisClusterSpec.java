package io.kermes.operator.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Max;
import io.fabric8.generator.annotation.Min;
import io.fabric8.generator.annotation.Pattern;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.ValidationRule;
import io.fabric8.kubernetes.api.model.IntOrString;
import io.fabric8.kubernetes.model.annotation.SpecReplicas;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@JsonInclude(JsonInclude.Include.NON_NULL)
@ValidationRule(
        value = "has(self.auth) == has(oldSelf.auth) && (!has(self.auth) || self.auth == oldSelf.auth)",
        message = "auth cannot be changed, since running nodes keep the password that they started with")
public record RedisClusterSpec(
        @JsonPropertyDescription("How many shards share the 16,384 hash slots.")
        @Required
        @Min(1)
        @Max(1000)
        @SpecReplicas
        int shards,

        @JsonPropertyDescription("The server image. Absent: the one that the operator was installed with.")
        @Pattern("^\\S+$")
        @Nullable
        String image,

        @JsonPropertyDescription("Requests and limits of each server container.") @Nullable
        Resources resources,

        @JsonPropertyDescription("Server settings by their redis.conf names. A change needs no restart.") @Nullable
        Map<String, IntOrString> config,

        @JsonPropertyDescription("An existing Secret with the password. Absent: one is generated into <name>-auth.")
        @Nullable
        Auth auth,

        @JsonPropertyDescription("While true, the operator reports on the cluster and changes nothing.")
        @Default("false")
        boolean paused) {}
