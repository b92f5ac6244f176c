roles:
  model_flow_index_hedges: {rule: model.flow.index_hedges, per: [policy, month]}
