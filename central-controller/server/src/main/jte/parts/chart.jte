@param String path
@param String label
<figure id="chart" class="chart" data-keep data-chart="${path}" role="img" aria-label="${label}"></figure>
