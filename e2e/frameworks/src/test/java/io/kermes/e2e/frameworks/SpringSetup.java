package io.kermes.e2e.frameworks;

import io.kermes.e2e.harness.Server;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.core.RedisKeyValueAdapter.EnableKeyspaceEvents;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.data.redis.listener.RedisMessageListenerContainer;
import org.springframework.data.redis.repository.configuration.EnableRedisRepositories;

/** The beans of a usual Spring Data Redis application. */
@Configuration(proxyBeanMethods = false)
@EnableRedisRepositories(considerNestedRepositories = true, enableKeyspaceEvents = EnableKeyspaceEvents.ON_STARTUP)
final class SpringSetup {
    static AnnotationConfigApplicationContext start(Server server) {
        var context = new AnnotationConfigApplicationContext();
        context.registerBean(
                LettuceConnectionFactory.class, () -> new LettuceConnectionFactory(Server.HOST, server.port()));
        context.register(SpringSetup.class);
        context.refresh();
        return context;
    }

    @Bean
    StringRedisTemplate redisTemplate(RedisConnectionFactory connections) {
        return new StringRedisTemplate(connections);
    }

    @Bean
    RedisMessageListenerContainer listeners(RedisConnectionFactory connections) {
        var container = new RedisMessageListenerContainer();
        container.setConnectionFactory(connections);
        return container;
    }
}
