package org.jonaki.server.register;

import java.io.IOException;
import java.util.Optional;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.time.Loop;
import org.jonaki.server.form.Form;

/** All that has to do with CPUs' joining and leaving. */
public record Registry(Register register, Admissions admissions, Liaison liaison, Commissioner commissioner) {
    /** A CPU's latest inventory, while it is on the line. */
    public Optional<Inventory> saidBy(Id cpu) {
        return liaison.saidBy(register.member(cpu), Loop.now());
    }

    public Member approve(Id cpu, Form form, String by) throws IOException {
        return register.approve(cpu, form, saidBy(cpu), by);
    }
}
