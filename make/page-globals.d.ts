// What a page's scripts may use besides the browser's own names. It is not defined if the build found no Chart.js.
declare const Chart: typeof import("chart.js").Chart;
