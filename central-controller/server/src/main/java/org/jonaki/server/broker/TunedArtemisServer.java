package org.jonaki.server.broker;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import org.apache.activemq.artemis.api.core.SimpleString;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.paging.PagingManager;
import org.apache.activemq.artemis.core.postoffice.Binding;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTUtil;
import org.apache.activemq.artemis.core.server.BindingQueryResult;
import org.apache.activemq.artemis.core.server.impl.ActiveMQServerImpl;
import org.apache.activemq.artemis.core.server.impl.AddressInfo;
import org.jonaki.protocol.Topics;

/** Artemis is made for few topics, and a village has eight for each CPU. This removes the two costs that grow with them. */
final class TunedArtemisServer extends ActiveMQServerImpl {
    TunedArtemisServer(Configuration configuration) {
        super(configuration);
    }

    /** Artemis would compare each new subscription with all the others, though only one with a wildcard needs that. */
    @Override
    public BindingQueryResult bindingQuery(SimpleString address, boolean qualified) throws Exception {
        if (getConfiguration().getWildcardConfiguration().isWild(address)) {
            return super.bindingQuery(address, qualified);
        }
        List<SimpleString> queues = getPostOffice().getDirectBindings(address).stream()
                .map(Binding::getUniqueName)
                .toList();
        AddressInfo known = getAddressInfo(address);
        // MQTT reads only the queues, and that both they and their addresses are made on demand.
        return new BindingQueryResult(
                known != null, known, queues, true, true, false, -1, false, false, null, false, 0, -1L);
    }

    /**
     * The store that bounds a topic's waiting messages takes 10 kB even when empty, so a CPU's topics share one. It takes a
     * proxy, as the manager's class is final.
     */
    @Override
    public PagingManager createPagingManager() throws Exception {
        PagingManager manager = super.createPagingManager();
        InvocationHandler sharing = (proxy, method, arguments) -> {
            try {
                return method.getName().equals("getPageStore")
                        ? manager.getPageStore(storeOf((SimpleString) arguments[0]))
                        : method.invoke(manager, arguments);
            } catch (InvocationTargetException e) {
                throw e.getTargetException();
            }
        };
        return (PagingManager) Proxy.newProxyInstance(
                PagingManager.class.getClassLoader(), new Class<?>[] {PagingManager.class}, sharing);
    }

    private static SimpleString storeOf(SimpleString address) {
        String topic = address.toString()
                .replace(MQTTUtil.MQTT_RETAIN_ADDRESS_PREFIX, "")
                .replace('.', '/');
        return Topics.cpuOf(topic).map(cpu -> SimpleString.of("cpu." + cpu)).orElse(address);
    }
}
