package org.jonaki.agent;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.link.Link;

/** A link that outlasts each run of the agent, and that may not be there yet. Closing it closes nothing. */
final class ReplaceableLink implements Link {
    private volatile Optional<Link> current = Optional.empty();

    /** Closes the current link, and goes on with what {@code next} opens. */
    void replace(Supplier<Optional<Link>> next) {
        Optional<Link> last = current;
        current = Optional.empty();
        last.ifPresent(Link::close);
        current = next.get();
    }

    @Override
    public void send(Message message) {
        current.ifPresent(link -> link.send(message));
    }

    @Override
    public List<Message> receive() {
        return current.map(Link::receive).orElse(List.of());
    }

    @Override
    public boolean connected() {
        return current.filter(Link::connected).isPresent();
    }

    @Override
    public void close() {}
}
