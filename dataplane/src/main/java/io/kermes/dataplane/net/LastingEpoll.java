package io.kermes.dataplane.net;

import io.netty.channel.IoHandle;
import io.netty.channel.IoHandler;
import io.netty.channel.IoHandlerContext;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.IoOps;
import io.netty.channel.IoRegistration;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollIoOps;

/**
 * Netty's epoll, with sockets that stay in the epoll set. Netty 4.2 takes out one that waits for nothing, as happens
 * after its peer has shut its side, and then fails when that socket has to wait again: to write, or to resume reading.
 */
final class LastingEpoll implements IoHandler {
    /** No events but errors and hang-ups, which the kernel always tells, and those only once. */
    private static final EpollIoOps QUIET = EpollIoOps.EPOLLET;

    private final IoHandler epoll;

    private LastingEpoll(IoHandler epoll) {
        this.epoll = epoll;
    }

    static IoHandlerFactory newFactory() {
        IoHandlerFactory factory = EpollIoHandler.newFactory();
        return thread -> new LastingEpoll(factory.newHandler(thread));
    }

    @Override
    public IoRegistration register(IoHandle handle) throws Exception {
        return new Registration(epoll.register(handle));
    }

    @Override
    public void initialize() {
        epoll.initialize();
    }

    @Override
    public int run(IoHandlerContext context) {
        return epoll.run(context);
    }

    @Override
    public void wakeup() {
        epoll.wakeup();
    }

    @Override
    public boolean isCompatible(Class<? extends IoHandle> type) {
        return epoll.isCompatible(type);
    }

    @Override
    public void prepareToDestroy() {
        epoll.prepareToDestroy();
    }

    @Override
    public void destroy() {
        epoll.destroy();
    }

    private static final class Registration implements IoRegistration {
        private final IoRegistration registration;
        private boolean isInSet;

        Registration(IoRegistration registration) {
            this.registration = registration;
        }

        @Override
        public long submit(IoOps wanted) {
            boolean isNothing = EpollIoOps.NONE.equals(wanted);
            isInSet |= !isNothing;
            return registration.submit(isNothing && isInSet ? QUIET : wanted);
        }

        @Override
        @SuppressWarnings("TypeParameterUnusedInFormals") // The interface is Netty's.
        public <T> T attachment() {
            return registration.attachment();
        }

        @Override
        public boolean isValid() {
            return registration.isValid();
        }

        @Override
        public boolean cancel() {
            return registration.cancel();
        }
    }
}
