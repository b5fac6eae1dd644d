package org.jonaki.agent;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.link.Link;

/** A link that outlasts each run of the agent, and that may not be there yet. Closing it closes nothing. */
final class SharedLink implements Link {
    private volatile Optional<Link> line = Optional.empty();

    /** Hangs up, and goes on with what {@code next} opens. */
    void replace(Supplier<Optional<Link>> next) {
        Optional<Link> last = line;
        line = Optional.empty();
        last.ifPresent(Link::close);
        line = next.get();
    }

    @Override
    public void send(Message message) {
        line.ifPresent(link -> link.send(message));
    }

    @Override
    public List<Message> receive() {
        return line.map(Link::receive).orElse(List.of());
    }

    @Override
    public boolean connected() {
        return line.filter(Link::connected).isPresent();
    }

    @Override
    public void close() {}
}
