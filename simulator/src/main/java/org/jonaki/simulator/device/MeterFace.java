package org.jonaki.simulator.device;

/** The register map of each make of meter. A three-phase meter sees a balanced load. */
enum MeterFace {
    /** Like the real one, it reads 0 at addresses that it does not use. */
    EASTRON_SINGLE_PHASE(Emulator.RegisterType.INPUT, 0x48) {
        @Override
        RegisterBank blank() {
            return new RegisterBank(0, 0x0158, 0);
        }

        @Override
        void show(MeterValues flow, RegisterBank registers) {
            registers
                    .putFloat(0x0000, flow.volts())
                    .putFloat(0x0006, flow.amperes())
                    .putFloat(0x000C, flow.watts())
                    .putFloat(0x0012, flow.voltAmperes())
                    .putFloat(0x0018, flow.vars())
                    .putFloat(0x001E, flow.powerFactor())
                    .putFloat(0x0046, flow.hertz())
                    .putFloat(0x0048, flow.importKwh())
                    .putFloat(0x004A, flow.exportKwh())
                    .putFloat(0x0156, flow.importKwh() + flow.exportKwh());
        }
    },

    EASTRON_THREE_PHASE(Emulator.RegisterType.INPUT, 0x48) {
        @Override
        RegisterBank blank() {
            return new RegisterBank(0, 0x0050, 0);
        }

        @Override
        void show(MeterValues flow, RegisterBank registers) {
            for (int phase = 0; phase < 6; phase += 2) {
                registers
                        .putFloat(phase, flow.volts())
                        .putFloat(0x0006 + phase, flow.amperes() / 3)
                        .putFloat(0x000C + phase, flow.watts() / 3);
            }
            registers
                    .putFloat(0x0030, flow.amperes())
                    .putFloat(0x0034, flow.watts())
                    .putFloat(0x003C, flow.vars())
                    .putFloat(0x003E, flow.powerFactor())
                    .putFloat(0x0046, flow.hertz())
                    .putFloat(0x0048, flow.importKwh())
                    .putFloat(0x004A, flow.exportKwh());
        }
    },

    /** It cannot tell which way the power flows. */
    PZEM(Emulator.RegisterType.INPUT, 5) {
        @Override
        RegisterBank blank() {
            return new RegisterBank(0, 10, 0);
        }

        @Override
        void show(MeterValues flow, RegisterBank registers) {
            registers
                    .put16(0, 10 * flow.volts())
                    .put32LowFirst(1, 1000 * flow.amperes())
                    .put32LowFirst(3, 10 * Math.abs(flow.watts()))
                    .put32LowFirst(5, Math.floor(1000 * (flow.importKwh() + flow.exportKwh())) % 10_000_000)
                    .put16(7, 10 * flow.hertz())
                    .put16(8, 100 * Math.abs(flow.powerFactor()));
        }
    },

    CARLO_GAVAZZI(Emulator.RegisterType.INPUT, 0x34) {
        @Override
        RegisterBank blank() {
            return new RegisterBank(0, 0x52, 0).put16(0x0B, 341);
        }

        @Override
        void show(MeterValues flow, RegisterBank registers) {
            registers
                    .put32LowFirst(0x00, 10 * flow.volts())
                    .put32LowFirst(0x0C, 1000 * flow.amperes() / 3)
                    .put32LowFirst(0x28, 10 * flow.watts())
                    .put32LowFirst(0x2C, 10 * flow.vars())
                    .put16(0x31, 1000 * flow.powerFactor())
                    .put16(0x33, 10 * flow.hertz())
                    .put32LowFirst(0x34, Math.floor(10 * flow.importKwh()))
                    .put32LowFirst(0x4E, Math.floor(10 * flow.exportKwh()));
        }
    },

    ABB(Emulator.RegisterType.HOLDING, 0x5002) {
        @Override
        RegisterBank blank() {
            return new RegisterBank(0x5000, 0x8966 - 0x5000, 0xFFFF)
                    .put32(0x5000, 0)
                    .put32(0x5004, 0)
                    .putText(0x8960, 6, "B23 312-100");
        }

        @Override
        void show(MeterValues flow, RegisterBank registers) {
            registers
                    .put32(0x5002, Math.floor(100 * flow.importKwh()))
                    .put32(0x5006, Math.floor(100 * flow.exportKwh()))
                    .put32(0x5B00, 10 * flow.volts())
                    .put32(0x5B0C, 100 * flow.amperes() / 3)
                    .put32(0x5B14, 100 * flow.watts())
                    .put16(0x5B2C, 100 * flow.hertz())
                    .put16(0x5B3A, 1000 * flow.powerFactor());
        }
    },

    /** Model 211 alone, at 40002. */
    SUNSPEC(Emulator.RegisterType.HOLDING, 40_070) {
        @Override
        RegisterBank blank() {
            return new RegisterBank(40_000, 130, 0xFFFF)
                    .putText(40_000, 2, "SunS")
                    .put16(40_002, 211)
                    .put16(40_003, 124)
                    .put16(40_129, 0);
        }

        @Override
        void show(MeterValues flow, RegisterBank registers) {
            registers
                    .putFloat(40_004, flow.amperes())
                    .putFloat(40_014, flow.volts())
                    .putFloat(40_028, flow.hertz())
                    .putFloat(40_030, flow.watts())
                    .putFloat(40_046, flow.vars())
                    .putFloat(40_062, 1000 * flow.exportKwh())
                    .putFloat(40_070, 1000 * flow.importKwh());
        }
    };

    final Emulator.RegisterType table;

    /** The address of its import counter. */
    final int counter;

    MeterFace(Emulator.RegisterType table, int counter) {
        this.counter = counter;
        this.table = table;
    }

    abstract RegisterBank blank();

    abstract void show(MeterValues flow, RegisterBank registers);
}
