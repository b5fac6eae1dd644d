package org.jonaki.agent.modbus;

import com.ghgande.j2mod.modbus.ModbusIOException;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import java.time.Duration;

/** An open port or connection that carries one request and its answer at a time. */
interface ModbusChannel extends AutoCloseable {
    /** Throws if no whole, undamaged answer comes in time. */
    ModbusResponse exchange(ModbusRequest request, Duration timeout) throws ModbusIOException;

    /** False once it is known to be gone, as when an adapter is pulled. */
    boolean isOpen();

    /** Whether it is worth keeping open after a request has failed. */
    boolean isUsableAfterFailure();

    @Override
    void close();
}
