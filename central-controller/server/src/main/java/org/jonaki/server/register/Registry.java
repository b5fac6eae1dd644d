package org.jonaki.server.register;

import org.jonaki.server.form.Form;
import java.io.IOException;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Inventory;
import org.jonaki.protocol.time.Loop;
import java.util.Optional;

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
